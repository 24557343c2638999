/** What people call one of Slurm's resources. */
export interface Unit {
  /** As in "processor-hours". */
  readonly hours: string;
  /** As in "64 processors". */
  readonly many: string;
  /** How many of a job's width make one. Memory is logged in bytes. */
  readonly size: number;
}

export function unitOf(resource = "cpu"): Unit {
  if (resource === "mem") return { hours: "GiB-hours", many: "GiB of memory", size: 2 ** 30 };
  if (resource === "billing") return { hours: "billing-unit hours", many: "billing units", size: 1 };
  const [, type] = /^gres\/gpu:(.+)$/.exec(resource) ?? [];
  const one =
    resource === "cpu"
      ? "processor"
      : resource === "gres/gpu"
        ? "GPU"
        : type
          ? `${type} GPU`
          : resource === "node"
            ? "node"
            : "";
  if (one) return { hours: `${one}-hours`, many: `${one}s`, size: 1 };
  const name = resource.replace(/^gres\//, "");
  return { hours: `hours of ${name}`, many: `units of ${name}`, size: 1 };
}
