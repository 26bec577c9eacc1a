import { checkDiagnostics } from "../support/analysis";

export const FUEL = "#[derive(Clone, Copy)]\npub enum Fuel { Petrol, Diesel, Battery { kwh: u16 } }\n";
export const SIDE = "#[derive(Clone, Copy)]\npub enum Side { Left, Right }\n";

/** Checks a source that may use `Fuel` and `Side`. */
export const check = (source: string) => checkDiagnostics(FUEL + SIDE + source, {}, { allowUndecided: true });
