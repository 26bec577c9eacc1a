export { Changes } from "./changes";
export { type Forgetful, forgetfulIn } from "./forgotten";
export { History } from "./history";
export { type Kinship, kinOf } from "./kinship";
