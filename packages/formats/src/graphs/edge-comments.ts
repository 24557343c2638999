import { EDGE_COLUMNS } from "@leastcore/games/internal";
import { quote } from "@leastcore/runtime";
import { COMMENT, contentLines, firstLines, replaceEach } from "../bytes/lines.js";
import { looksNumeric } from "../cells/numbers.js";
import { type Context, counted } from "../core/reader.js";
import { keyOf } from "../guesses/header.js";
import { roleOf } from "../guesses/layouts.js";
import { isTimeLabel } from "./edge-columns.js";

/** A comment such as `# source target weight` is the header. */
function headerIn(comment: string): string | undefined {
  const header = comment.replace(/^[\s#%/]+/, "");
  const [from = "", to = "", third = "", more] = header.split(/[\s,;]+/, 4).map(keyOf);
  const namesEnds =
    roleOf("from", EDGE_COLUMNS.from).usual.includes(from) && roleOf("to", EDGE_COLUMNS.to).usual.includes(to);
  return namesEnds || (/^(uv|ij)$/.test(from + to) && isTimeLabel(third) && !more) ? header : undefined;
}

/** A name such as #tea. A comment mostly has a space after its sign. */
const SIGNED_NAME = /^(#|%|\/\/)[^\s#%/]/;

const cellsOf = (content: string) => content.split(/[,;\t]/.test(content) ? /\s*[,;\t]\s*/ : / +/);

/** The names that start like a comment, and stand second in a line, where no comment does. */
function signedNames(text: string): Set<string> {
  const names = new Set<string>();
  if (!/\S[ ,;\t]+(#|%|\/\/)[^\s#%/]/.test(text)) return names;
  for (const { content } of contentLines(text, /^(#|%|\/\/)(\s|[#%/]|$)/)) {
    const [from, to = "", weight = "1"] = cellsOf(content);
    if (!SIGNED_NAME.test(to) || (COMMENT.test(from) && !looksNumeric(weight))) continue;
    names.add(to);
    if (COMMENT.test(from)) names.add(from);
  }
  return names;
}

/** An edge list without its comments, which start with #, % or //. So may a node's name. */
export function withoutComments(text: string, { note, warn }: Context): string {
  // In a table with a header, #tag,b is an edge.
  const tabular = /^[^#%\n]*\b(source|from)\b[^\n]*[,;\t]/im.test(text.slice(0, 1000));
  const comment = tabular ? /^[ \t]*(?:#|%|\/\/)(?: .*|[^,;\t\n]*)$/gm : /^[ \t]*(?:#|%|\/\/).*|[ \t]# .*/gm;
  const width = cellsOf(firstLines(text, COMMENT, 1)[0] ?? "").length;
  let names: Set<string> | undefined;
  let comments = 0;
  let doubts = 0;
  let firstDoubt = "";
  const uncommented = replaceEach(text, comment, ([found]) => {
    const header = comments < 1000 ? headerIn(found) : undefined;
    if (header !== undefined) return header;
    const content = found.trim();
    if (SIGNED_NAME.test(content)) {
      const cells = cellsOf(content.replace(/[ \t]# .*/, ""));
      names ??= signedNames(text);
      if (names.has(cells[0])) return content.replace(/[ \t]# .*/, "");
      if (cells.length === width && width > 1 && looksNumeric(cells[2] ?? "1") && doubts++ === 0) firstDoubt = content;
    }
    comments++;
    return "";
  });
  if (comments > 0) note(`skipped ${counted(comments, "comment")}`);
  if (doubts > 0)
    warn(
      `${counted(doubts, "line")} that could be an edge, such as ${quote(firstDoubt)}, taken as a comment; if it is an edge, put quotes around its first name`,
    );
  return uncommented;
}
