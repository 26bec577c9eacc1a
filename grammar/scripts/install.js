const { join } = require("node:path");
const { rebuild } = require("./node-gyp");

rebuild(join(__dirname, ".."));
