import { defineFamily, itemsFrom } from "@leastcore/games";
import { type AirportUser, airportGame, USER_COLUMNS } from "./airport.js";
import { type Bankruptcy, bankruptcyGame, CLAIMANT_COLUMNS } from "./bankruptcy.js";
import { EQUAL_AWARDS, EQUAL_LOSSES } from "./rationing.js";

const bankruptcyFamily = defineFamily<Bankruptcy>({
  kind: "bankruptcy",
  meaning: "Claimants share an estate that is too small for their claims.",
  value: "profit: what is left of the estate once all others are paid",
  items: { list: "claimants", columns: CLAIMANT_COLUMNS },
  settings: { estate: { type: "number", required: true, meaning: "what there is to share", usage: "--estate AMOUNT" } },
  rules: [EQUAL_AWARDS, EQUAL_LOSSES],
  build: bankruptcyGame,
  example: { estate: 200, claimants: itemsFrom("name claim", ["baker", 100], ["builder", 200], ["bank", 300]) },
  story: ["An estate", "Three creditors claim 600, and there is only 200. The nucleolus is the Talmud's answer."],
});

const airportFamily = defineFamily<{ readonly users: readonly AirportUser[] }>({
  kind: "airport",
  meaning: "Users share one facility, which must be as large as the largest of them needs.",
  value: "cost: the largest among its members",
  items: { list: "users", columns: USER_COLUMNS },
  build: ({ users }) => airportGame(users),
  example: { users: itemsFrom("name cost", ["glider", 2], ["turboprop", 8], ["regional jet", 11], ["airliner", 18]) },
  story: ["A runway", "Four aircraft share a runway that is long enough for the largest. Who pays for which stretch?"],
});

export const CLAIMS_FAMILIES = [bankruptcyFamily, airportFamily];
