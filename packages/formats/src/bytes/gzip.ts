import { LeastCoreError } from "@leastcore/runtime";
import { unreadable } from "../core/reader.js";
import { checkFileSize, startsWith } from "./decode.js";

/** Packed bytes go in by this many, so that no single step can unpack to more than 16 MB. */
export const PACKED_STEP = 2 ** 14;

export const isGzip = (bytes: Uint8Array) => startsWith(bytes, 0x1f, 0x8b);

/** Shows `take` each unpacked piece with its offset, and returns the whole size. */
async function inflate(bytes: Uint8Array, take?: (piece: Uint8Array, offset: number) => void): Promise<number> {
  let fed = 0;
  const source = new ReadableStream({
    pull(controller) {
      controller.enqueue(bytes.subarray(fed, fed + PACKED_STEP));
      fed += PACKED_STEP;
      if (fed >= bytes.length) controller.close();
    },
  });
  const reader = source.pipeThrough<Uint8Array>(new DecompressionStream("gzip")).getReader();
  let size = 0;
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      take?.(piece.value, size);
      size += piece.value.length;
      checkFileSize(size, "unpacks to something");
    }
  } catch (error) {
    await reader.cancel().catch(() => {});
    throw error instanceof LeastCoreError ? error : unreadable("the gzip file is damaged or cut off; fetch it again");
  }
  return size;
}

/** Unpacks twice: first only to measure, so that a file past the limit is refused without being held. */
export async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const unpacked = new Uint8Array(await inflate(bytes));
  await inflate(bytes, (piece, offset) => unpacked.set(piece, offset));
  return unpacked;
}
