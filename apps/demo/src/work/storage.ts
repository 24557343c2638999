// What outlasts a reload. It is the tab's own storage, so nothing stays once the tab is closed.

const PREFIX = "leastcore-1:";

export function recall<T>(key: string): T | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(PREFIX + key) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** Where room is short, the files go, so that what was typed can stay. Says whether that was kept. */
export function keep(key: string, value: unknown): boolean {
  const without = (isFile: (field: string, entry: unknown) => boolean) => {
    try {
      const text = JSON.stringify(value, (field, entry) => (isFile(field, entry) ? undefined : entry));
      sessionStorage.setItem(PREFIX + key, text);
      return true;
    } catch {
      return false;
    }
  };
  return (
    without((_, entry) => entry instanceof Blob) ||
    without((field, entry) => entry instanceof Blob || field === "encoded")
  );
}
