/** The analysis in a browser's worker. The build puts the modules of node/ in the place of those that need Node. */
import { expose } from "comlink";
import { questionsOn } from "./questions";
import { standardLibrary } from "./standard-library";

expose(questionsOn(standardLibrary));
