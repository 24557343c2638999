import { plainText } from "@leastcore/formats";

const SIGNS: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\texttt{\\char34}",
  "`": "\\textasciigrave{}",
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  α: "$\\alpha$",
};
/** What pdfLaTeX sets without a package or another font encoding. */
const KNOWN = /[ -~ßæÆœŒøØłŁıåÅ¡¿£¥€§°±×÷–—‘’“”…\u00a0]/;
/** What it sets with the T1 encoding, which is the one that has the accent `\k`. */
const IN_T1 = /[ąĄęĘįĮųŲþÞðÐđĐŋŊ«»„‚]/;
const ACCENTS: Readonly<Record<string, string>> = {
  "\u0300": "`",
  "\u0301": "'",
  "\u0302": "^",
  "\u0303": "~",
  "\u0304": "=",
  "\u0306": "u",
  "\u0307": ".",
  "\u0308": '"',
  "\u030a": "r",
  "\u030b": "H",
  "\u030c": "v",
  "\u0323": "d",
  "\u0327": "c",
};

function signOf(sign: string): string {
  if (sign in SIGNS) return SIGNS[sign];
  if ("#$%&_{}".includes(sign)) return `\\${sign}`;
  if (KNOWN.test(sign)) return sign;
  const [letter, accent, ...more] = sign.normalize("NFD");
  if (/[a-z]/i.test(letter) && accent in ACCENTS && more.length === 0)
    return `\\${ACCENTS[accent]}{${letter === "i" && accent < "\u0320" ? "\\i" : letter}}`;
  // pdfLaTeX would stop at a character that its fonts lack, so that one is shown by its code.
  const code = (sign.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0");
  const isKnown = IN_T1.test(sign) ? "\\ifcsname\\encodingdefault\\string\\k\\endcsname" : "\\ifdefined\\Umathchar";
  return `{${isKnown} ${sign}\\else(U+${code})\\allowbreak\\fi}`;
}

/** Text that LaTeX sets as it is written. */
export const latexText = (text: string) =>
  Array.from(plainText(text).normalize("NFC"), signOf)
    .join("")
    .replace(/([-',])(?=\1)/g, "$1{}");
