import { useLayoutEffect } from "preact/hooks";

const isShown = (element: Element) => element.checkVisibility({ visibilityProperty: true });

/** When the focused control leaves the page, the focus goes to the nearest heading, and not back to the top. */
export function useFocusKeeper(): void {
  useLayoutEffect(() => {
    /** The focused element, and all that hold it. */
    let path: Element[] = [];
    const listening = new AbortController();
    const remember = (event: Event) => {
      path = event.composedPath().filter((target) => target instanceof Element);
    };
    addEventListener("focusin", remember, listening);
    const observer = new MutationObserver(() => {
      const [focused, ...holders] = path;
      if (!focused || isShown(focused) || ![focused, document.body].includes(document.activeElement as Element)) return;
      const headings = holders.flatMap((holder) => [...holder.querySelectorAll<HTMLElement>("h2[tabindex]")]);
      headings.find(isShown)?.focus({ preventScroll: true });
    });
    observer.observe(document.body, { childList: true, subtree: true, attributeFilter: ["hidden", "class"] });
    return () => {
      listening.abort();
      observer.disconnect();
    };
  }, []);
}
