import { formatNumber } from "@leastcore/formats";
import { useState } from "preact/hooks";
import type { Job } from "../hooks/use-job.js";
import { type Fault, faultOf } from "../shared/fault.js";
import { Refusal } from "./faults.js";

interface DownloadProps {
  readonly name: string;
  readonly children: string;
  contents(): Blob | Promise<Blob>;
}

export function Download({ name, contents, children }: DownloadProps) {
  const [fault, setFault] = useState<Fault>();
  const save = async () => {
    try {
      const href = URL.createObjectURL(await contents());
      Object.assign(document.createElement("a"), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      setFault(undefined);
    } catch (error) {
      setFault(faultOf(error));
    }
  };
  return (
    <>
      <button type="button" title={name} onClick={save}>
        {children}
      </button>
      <Refusal fault={fault} />
    </>
  );
}

interface ChooserProps {
  readonly label: string;
  readonly multiple?: boolean;
  onFiles(files: File[]): void;
}

export function FileChooser({ label, multiple, onFiles }: ChooserProps) {
  return (
    <label class="chooser">
      {label}
      <input
        type="file"
        multiple={multiple}
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.length) onFiles([...currentTarget.files]);
          // Choosing the same file again, after mending it, must count as a change.
          currentTarget.value = "";
        }}
      />
    </label>
  );
}

/** Stops a job, or lets it go on. It is one button for both, so that it keeps the keyboard's focus. */
export function StopOrGoOn({ job, goOn }: { job: Job<{ isUnfinished?: boolean }>; goOn?: string }) {
  const { isPending, wasStopped, value, fault, nextLimit } = job;
  if (!(isPending || wasStopped || value?.isUnfinished || fault?.code === "stopped")) return null;
  return (
    <span class="buttons">
      {isPending ? <progress aria-label="Working" /> : <span class="quiet">Stopped early.</span>}
      <button type="button" onClick={isPending ? job.stop : job.goOn}>
        {isPending ? "Stop this" : (goOn ?? `Go on: start again, for up to ${formatNumber(nextLimit / 60)} minutes`)}
      </button>
    </span>
  );
}
