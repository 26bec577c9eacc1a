export const packageRoot = "/nevermiss";
