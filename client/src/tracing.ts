import { LogLevel, type LogOutputChannel, workspace } from "vscode";

/** The library traces only while a channel's level is Trace. This view of the log takes that level from our setting. */
export function traceChannelIn(log: LogOutputChannel): LogOutputChannel {
  const level = (): LogLevel =>
    workspace.getConfiguration("nevermiss").get("trace.server") === "off" ? LogLevel.Info : LogLevel.Trace;
  return {
    ...log,
    get logLevel() {
      return level();
    },
    onDidChangeLogLevel: (listener) =>
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("nevermiss.trace") && listener(level())),
    trace: (message) => log.info(message),
  };
}
