export { Namer, type Precedent } from "./namer";
