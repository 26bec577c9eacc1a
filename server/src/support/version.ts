/** Set by the build, from package.json. */
declare const NEVERMISS_VERSION: string | undefined;

export const VERSION: string = typeof NEVERMISS_VERSION === "string" ? NEVERMISS_VERSION : "0.0.0";
