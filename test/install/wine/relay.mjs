// Runs a program under Wine with working standard streams. Node for Windows cannot use the pipes that Wine is given,
// so one copy of this script runs on either side, and they talk over a connection within this machine.
// Usage: node relay.mjs NODE.EXE SCRIPT ARGUMENT...
import { spawn } from "node:child_process";
import { connect, createServer } from "node:net";
import { fileURLToPath } from "node:url";

if (process.platform === "win32") {
  const [port, ...args] = process.argv.slice(2);
  const socket = connect({ port: Number(port), host: "127.0.0.1", allowHalfOpen: true });
  const child = spawn(process.execPath, args, { cwd: process.env.WINDOWS_FOLDER });
  socket.pipe(child.stdin);
  for (const stream of [child.stdout, child.stderr]) stream.pipe(socket, { end: false });
  for (const stream of [socket, child.stdin]) stream.on("error", () => child.kill());
  child.on("close", (status) => socket.end(() => process.exit(status ?? 1)));
} else {
  const [node, ...args] = process.argv.slice(2);
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    process.stdin.pipe(socket).pipe(process.stdout);
    socket.on("end", () => process.stdin.destroy()).on("end", () => socket.destroy());
    socket.on("error", () => process.stdin.destroy());
  });
  server.listen(0, "127.0.0.1", () => {
    const inner = [node, `Z:${fileURLToPath(import.meta.url)}`, String(server.address().port), ...args];
    spawn("wine", inner, { stdio: "ignore" }).on("exit", (status) => {
      process.exitCode = status ?? 1;
      server.close();
    });
  });
}
