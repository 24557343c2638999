import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** An element's width in pixels: 0 until it is first shown, and the last one while it is hidden. */
export function useWidth() {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setWidth((last) => Math.floor(contentRect.width) || last),
    );
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, []);
  return { holder, width };
}
