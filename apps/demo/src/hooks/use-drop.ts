import { useState } from "preact/hooks";

/** The handlers of an element that takes dropped files. The innermost such element alone gets them. */
export function useDrop(onFiles: (files: File[]) => void) {
  const [isOver, setOver] = useState(false);
  const handle = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    setOver(event.type === "dragover");
    if (event.type === "drop" && event.dataTransfer.files.length > 0) onFiles([...event.dataTransfer.files]);
  };
  return { onDragOver: handle, onDragLeave: handle, onDrop: handle, "data-over": isOver };
}
