/** The fields of sacct's manual, and those that older versions had. Families of them are matched by their start. */
const NAMES = `account admincomment alloccpus allocgres allocnodes alloctres associd blockid cluster comment constraints
  consumedenergy consumedenergyraw container cputime cputimeraw dbindex derivedexitcode elapsed elapsedraw eligible end
  exitcode extra failednode flags gid group jobid jobidraw jobname layout licenses mcslabel ncpus nnodes nodelist ntasks
  partition planned plannedcpu plannedcpuraw priority qos qosraw qosreq reason reservation reservationid reserved restarts
  resvcpu resvcpuraw segmentsize sluid start state stderr stdin stdout submit submitline suspended systemcomment systemcpu
  timelimit timelimitraw totalcpu uid user usercpu wckey wckeyid workdir`.split(/\s+/);
const FAMILY = /^(?:(?:ave|max|min)(?:cpu|disk|pages|rss|vms)|req(?:cpu|gres|mem|nodes|res|tres)|tresusage)/;

export const isSacctField = (field: string) => NAMES.includes(field) || FAMILY.test(field);

/** The field of a header that a narrow column has cut, if only one can be meant. */
export function uncutField(cut: string): string {
  if (isSacctField(cut)) return cut;
  const [shortest, ...others] = NAMES.filter((name) => name.startsWith(cut.replace(/\+$/, "")));
  return shortest !== undefined && others.every((name) => name.startsWith(shortest)) ? shortest : cut;
}

/** Fields that hold whatever a user typed: delimiters, quotes and line breaks too. */
export const FREE_TEXT =
  /^(?:jobname|\w*comment|constraints|container|extra|std(?:err|in|out)|submitline|wckey|workdir)$/;

/** Fields that hold lists, with commas. */
export const LISTS = /^(?:\w*[tg]res\w*|nodelist|partition|flags|licenses|qosreq|reqreservation|jobid)$/;

/** 7, 7.batch, an array's 7_3 or 7_[4-9%2], and a heterogeneous job's 7+1. A narrow column ends any of them in +. */
export const JOB_ID = /^\d+(?:_(?:\d+|\[[\d,:%.-]*\]?)?|\+\d+)?(?:\.[\w+.-]*)?\+?$/;

export const STATE =
  /^(?:BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_ME|PENDING|PREEMPTED|RUNNING|REQUEUED|RESIZING|REVOKED|SUSPENDED|TIMEOUT)/;

export const TRES = /^(?:[\w/:.@+-]+=[\d.]+[KMGTP]?(?:,|$))+$/;

const SHAPES: readonly [fields: RegExp, shape: RegExp][] = [
  [/^jobid(raw)?$/, JOB_ID],
  [/^(submit|eligible|start|end)$/, /^(?:\d[^a-z]*|Unknown|None|.*\d:\d\d.*|)$/],
  [/^(elapsed|suspended|cputime|\w+cpu)$/, /^(?:[\d:.-]*|INVALID)$/],
  [/^(elapsedraw|cputimeraw|[ug]id|priority|(alloc|n|req)(cpus|nodes))$/, /^[\d.]*[KMG]?$/],
  [/^(alloc|req)tres$/, new RegExp(`^$|${TRES.source}`)],
  [/exitcode$/, /^(?:\d+:\d+)?$/],
  [/^state$/, /^[A-Z_]+(?: by \d+)?\+?$/],
  [/^(user|group)$/, /^[^=,]*$/],
];

/** What a field's cells look like, where that helps to tell which delimiters are text. */
export const shapeOf = (field: string) => SHAPES.find(([fields]) => fields.test(field))?.[1];
