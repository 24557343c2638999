import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** A part that folds away. It opens whenever it `isNeeded`, and only the user closes it. */
export function Panel({
  title,
  isNeeded,
  children,
}: {
  title: string;
  isNeeded?: boolean;
  children: ComponentChildren;
}) {
  const panel = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (panel.current && isNeeded) panel.current.open = true;
  }, [isNeeded]);
  return (
    <details ref={panel}>
      <summary>{title}</summary>
      {children}
    </details>
  );
}

export interface Tab {
  readonly tab: string;
  setTab(tab: string): void;
}

/** One view at a time. Each starts its work when it is first shown, and keeps it while another is. */
export function Tabs({ views, tab, setTab }: Tab & { views: Readonly<Record<string, ComponentChildren>> }) {
  const names = Object.keys(views).filter((name) => views[name]);
  const current = names.includes(tab) ? tab : names[0];
  const seen = useRef(new Set<string>()).current.add(current);
  return (
    <>
      <nav class="tabs" aria-label="Views">
        {names.map((name) => (
          <button key={name} type="button" aria-current={name === current} onClick={() => setTab(name)}>
            {name}
          </button>
        ))}
      </nav>
      {names.map((name) => (
        <div key={name} class="view" hidden={name !== current}>
          {seen.has(name) && views[name]}
        </div>
      ))}
    </>
  );
}
