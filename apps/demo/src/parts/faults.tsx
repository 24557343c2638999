import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Fault } from "../shared/fault.js";

/** The options that a place can set. */
export interface Remedies {
  readonly labels: Readonly<Record<string, string>>;
  /** Of those that take one of an error's choices as it is. */
  readonly settable: readonly string[];
  set(option: string, text: string): void;
}

export const RemedyContext = createContext<Remedies>({ labels: {}, settable: [], set() {} });

const MOST_CHOICES = 8;

/** Brings the option's field into view, and gives it the focus. */
function goTo(option: string, from: Element): void {
  const field = from.closest(".place")?.querySelector(`[data-option="${option}"]`);
  for (let holder = field; holder; holder = holder.parentElement)
    if (holder instanceof HTMLDetailsElement) holder.open = true;
  field?.querySelector<HTMLElement>("input, select, textarea, button")?.focus();
}

function Remedy({ fault: { option = "", choices = [] } }: { fault: Fault }) {
  const { labels, settable, set } = useContext(RemedyContext);
  if (!Object.hasOwn(labels, option)) return null;
  const offered = settable.includes(option) && choices.length <= MOST_CHOICES ? choices : [];
  return (
    <span class="buttons">
      {offered.map((choice) => (
        <button key={choice} type="button" onClick={() => set(option, choice)}>
          Use “{choice}”
        </button>
      ))}
      <button type="button" onClick={({ currentTarget }) => goTo(option, currentTarget)}>
        Go to “{labels[option]}”
      </button>
    </span>
  );
}

/** A message is shown as it is, since it may hold the user's names or a command to copy. */
export function Refusal({ fault }: { fault?: Fault }) {
  return fault ? (
    <div class="refusal">
      <p role="alert">
        <b>No answer:</b> {fault.problem}
      </p>
      <Remedy fault={fault} />
    </div>
  ) : null;
}

export function Warnings({ warnings = [] }: { warnings?: readonly Fault[] }) {
  return (
    <>
      {warnings.map((warning) => (
        <div key={warning.problem} class="warning">
          <p>
            <b>Warning:</b> {warning.problem}
          </p>
          <Remedy fault={warning} />
        </div>
      ))}
    </>
  );
}
