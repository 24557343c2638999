// For the other leastcore packages. Nothing here is promised to stay.
export { NETWORK_FAMILIES } from "./families.js";
export { SITE_LIMIT } from "./sites/sites.js";
