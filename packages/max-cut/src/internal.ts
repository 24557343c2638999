// For the other leastcore packages and the benchmark. Nothing here is promised to stay.
export { cutTasks } from "./exact/subproblem-task.js";
export { Mixing } from "./relaxation/mixing.js";
