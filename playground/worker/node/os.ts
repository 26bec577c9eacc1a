export const homedir = (): string => "/home";
