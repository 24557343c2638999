import type { ComponentChildren } from "preact";
import { sentence, warningForThePage } from "./messages.js";

interface Props {
  readonly title: string;
  readonly wide?: boolean;
  readonly children: ComponentChildren;
}

export function Card({ title, wide, children }: Props) {
  return (
    <section class={wide ? "card wide" : "card"} aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** A table that scrolls sideways on a narrow screen, by keyboard too. */
export function Table({ headers, children }: { headers: readonly ComponentChildren[]; children: ComponentChildren }) {
  return (
    <div class="scroll">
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

/** A row that starts with a user's name for something. */
export function Row({ name, cells }: { name: string; cells: readonly ComponentChildren[] }) {
  return (
    <tr>
      <th scope="row">
        <bdi>{name}</bdi>
      </th>
      {cells.map((cell, k) => (
        <td key={k}>{cell}</td>
      ))}
    </tr>
  );
}

/** A few large numbers, each under its meaning. */
export function Figures({ figures }: { figures: Readonly<Record<string, string | false>> }) {
  return (
    <dl class="figures">
      {Object.entries(figures).map(
        ([meaning, figure]) =>
          figure && (
            <div key={meaning}>
              <dt>{meaning}</dt>
              <dd>{figure}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export function Refusal({ message }: { message?: string }) {
  return message ? (
    <p class="refusal" role="alert">
      {sentence(message)}
    </p>
  ) : null;
}

export function Warnings({ warnings }: { warnings: readonly string[] }) {
  return (
    <>
      {warnings.map((warning) => (
        <p key={warning} class="warning">
          {warningForThePage(warning)}
        </p>
      ))}
    </>
  );
}
