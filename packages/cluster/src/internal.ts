// For the other leastcore packages. Nothing here is promised to stay.

export { Clock, isoSeconds, momentsOn, timeOfMoment, warningOfMoment } from "./calendar/calendar.js";
export { clusterFamily } from "./family.js";
