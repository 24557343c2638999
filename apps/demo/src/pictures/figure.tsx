import { type PlotOptions, plot } from "@observablehq/plot";
import { useLayoutEffect } from "preact/hooks";
import { useWidth } from "../hooks/use-width.js";

export const [BLUE, ORANGE, GREEN, GREY, PAPER] = ["blue", "orange", "green", "grey", "card"].map(
  (name) => `var(--${name})`,
);

const WIDE = /[MW\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

/** About how many Latin letters wide a text is. */
const widthOf = (text: string) => [...text].length + 0.7 * (text.match(WIDE)?.length ?? 0);

/** The text, cut to a width. */
export function shortened(text: string, most: number): string {
  if (widthOf(text) <= most) return text;
  const kept = [...text].slice(0, most - 1);
  while (kept.length > 0 && widthOf(kept.join("")) > most - 1) kept.pop();
  return `${kept.join("")}…`;
}

/** Light enough for dark labels, in either theme. */
export const PALETTE = [
  "#8db8f2",
  "#f5b971",
  "#8fd3a8",
  "#f29c9c",
  "#c3a6ee",
  "#7fd4dc",
  "#e3d477",
  "#f0a8d2",
  "#c9b29b",
  "#b9c2cc",
];

const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

/** A short tick label. */
export const tick = (value: number) =>
  value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(1) : COMPACT.format(value);

interface Props {
  /** What the picture shows, for those who cannot see it. */
  readonly label: string;
  options(width: number): PlotOptions;
}

/** A plot that fills its container's width. */
export function Figure({ label, options }: Props) {
  const { holder, width } = useWidth();
  useLayoutEffect(() => {
    if (width > 0) {
      const drawn = plot({ width, style: { fontSize: "12px" }, ...options(width) });
      // The label speaks for the whole; the names that Plot gives its marks say nothing.
      drawn.ariaHidden = "true";
      holder.current?.replaceChildren(drawn);
    }
  }, [width, options]);
  return <div class="figure" role="img" aria-label={label} ref={holder} />;
}

/** Says what each colour or sign stands for. */
export function Legend({ entries }: { entries: readonly (readonly [name: string, colour: string, sign?: string])[] }) {
  return (
    <ul class="legend">
      {entries.map(([name, color, sign = "■"]) => (
        <li key={name}>
          <span style={{ color }} aria-hidden="true">
            {sign}
          </span>{" "}
          <bdi>{name}</bdi>
        </li>
      ))}
    </ul>
  );
}
