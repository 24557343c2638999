import type { ComponentChildren } from "preact";
import type { useDrop } from "../hooks/use-drop.js";

interface Props {
  readonly title: string;
  /** What the card is called, if not by its title. */
  readonly label?: string;
  readonly isBusy?: boolean;
  /** It stands beside the title. */
  readonly aside?: ComponentChildren;
  readonly drop?: ReturnType<typeof useDrop>;
  readonly children: ComponentChildren;
}

export function Card({ title, label = title, isBusy, aside, drop, children }: Props) {
  return (
    <section class="card" aria-label={label} aria-busy={isBusy} {...drop}>
      <div class="head">
        <h2 tabIndex={-1}>
          <bdi>{title}</bdi>
        </h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

/** A table that scrolls sideways on a narrow screen, by keyboard too. */
export function Table({ headers, children }: { headers: readonly ComponentChildren[]; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: arrow keys can only scroll what has the focus
    <div class="scroll" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {headers.map((header, k) => (
              <th key={k} scope="col">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

/** A few large numbers, each under its meaning. */
export function Figures({ figures }: { figures: Readonly<Record<string, string>> }) {
  return (
    <dl class="figures">
      {Object.entries(figures).map(([meaning, figure]) => (
        <div key={meaning}>
          <dt>{meaning}</dt>
          <dd>{figure}</dd>
        </div>
      ))}
    </dl>
  );
}

/** What is outdated keeps its room, so that the page does not jump, but cannot be seen or reached. */
export function Current({ isOutdated, children }: { isOutdated: boolean; children: ComponentChildren }) {
  return <div class={isOutdated ? "current outdated" : "current"}>{children}</div>;
}
