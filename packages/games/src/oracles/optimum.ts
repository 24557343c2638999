import {
  type Constraint,
  type CuttingPlaneOptions,
  type CuttingPlaneProblem,
  cuttingPlanes,
  type Relaxation,
} from "@leastcore/polyhedra";
import { SolverError } from "@leastcore/runtime";

/** Solves an LP that is known to have an optimum, so that any other verdict is the solver's failure. */
export async function optimumOf<Cut extends Constraint>(
  name: string,
  problem: CuttingPlaneProblem<Cut>,
  options: CuttingPlaneOptions<Cut>,
): Promise<Relaxation<Cut>> {
  const solved = await cuttingPlanes(problem, options);
  if (solved.status === "optimal") return solved;
  throw new SolverError("solver-failed", `the LP solver called ${name} ${solved.status}`);
}

/** Whether floating point has let a solver down, so that exact arithmetic may still have an answer. */
export const hasFailed = (error: unknown) => error instanceof SolverError && error.code === "solver-failed";
