import type { Binding, Position, TreeHandle } from "./binding";

/** An offset into an instance's memory, where 0 is none. */
type Address = number;

/** What grammar/binding/wasm.c exports. */
interface Instance {
  readonly memory: { readonly buffer: ArrayBuffer };
  _initialize(): void;
  allocateText(length: number): Address;
  parse(units: Address, length: number, old: Address, recover: boolean): Address;
  flatten(tree: Address, outline: boolean): Address;
  subtree(tree: Address, start: number, end: number): Address;
  edit(tree: Address, ...positions: number[]): void;
  deleteTree(tree: Address): void;
  sExpression(tree: Address): Address;
  symbolName(id: number): Address;
  fieldName(id: number): Address;
}

interface Tree {
  readonly instance: Instance;
  readonly address: Address;
}

/** The parser as WebAssembly, which runs wherever JavaScript does. */
export class WasmBinding implements Binding {
  readonly symbols: readonly string[];
  readonly fields: readonly string[];
  private readonly module: WebAssembly.Module;
  private current: Instance | undefined;
  private readonly trees = new WeakMap<TreeHandle, Tree>();
  private readonly finalizers = new FinalizationRegistry<Tree>((tree) => this.delete(tree));

  constructor(bytes: Uint8Array) {
    this.module = new WebAssembly.Module(bytes);
    this.symbols = this.run((instance) => names(instance, instance.symbolName));
    this.fields = this.run((instance) => names(instance, instance.fieldName));
  }

  parse(text: string, old: TreeHandle | undefined): TreeHandle | undefined {
    return this.run((instance) => {
      const reused = old && this.trees.get(old);
      const address = parse(instance, text, reused?.instance === instance ? reused.address : 0, false);
      if (address === 0) return undefined;
      const handle = {} as TreeHandle;
      const tree = { instance, address };
      this.trees.set(handle, tree);
      this.finalizers.register(handle, tree, handle);
      return handle;
    });
  }

  parseFlat(text: string, recover: boolean, outline: boolean): Int32Array | undefined {
    return this.parseOnce(text, recover, (instance, tree) => words(instance, instance.flatten(tree, outline)));
  }

  /** The tree as tree-sitter itself writes it, which is how the grammar's examples give it. */
  sExpression(text: string): string | undefined {
    return this.parseOnce(text, true, (instance, tree) => stringAt(instance, instance.sExpression(tree)));
  }

  edit(handle: TreeHandle, ...positions: [...Position, ...Position, ...Position]): void {
    this.withTree(handle, "edit", (instance, tree) => instance.edit(tree, ...positions));
  }

  outline(handle: TreeHandle): Int32Array {
    return this.withTree(handle, "outline", (instance, tree) => words(instance, instance.flatten(tree, true)));
  }

  subtree(handle: TreeHandle, start: number, end: number): Int32Array {
    return this.withTree(handle, "subtree", (instance, tree) => words(instance, instance.subtree(tree, start, end)));
  }

  free(handle: TreeHandle): void {
    const tree = this.trees.get(handle);
    if (tree === undefined) return;
    this.trees.delete(handle);
    this.finalizers.unregister(handle);
    this.delete(tree);
  }

  private delete({ instance, address }: Tree): void {
    // An instance that was given up is collected whole, with its last tree.
    if (instance === this.current) this.run(() => instance.deleteTree(address));
  }

  private parseOnce<T>(text: string, recover: boolean, read: (instance: Instance, tree: Address) => T): T | undefined {
    return this.run((instance) => {
      const tree = parse(instance, text, 0, recover);
      if (tree === 0) return undefined;
      const result = read(instance, tree);
      instance.deleteTree(tree);
      return result;
    });
  }

  private withTree<T>(handle: TreeHandle, caller: string, action: (instance: Instance, tree: Address) => T): T {
    const tree = this.trees.get(handle);
    if (tree === undefined) throw new Error(`${caller} takes a tree`);
    return this.run(() => action(tree.instance, tree.address));
  }

  /**
   * Running out of memory, or of the stack that it shares with JavaScript, stops the C in the middle of its work.
   * The next parse then gets a fresh instance.
   */
  private run<T>(action: (instance: Instance) => T): T {
    this.current ??= instantiate(this.module);
    try {
      return action(this.current);
    } catch (error) {
      this.current = undefined;
      throw error;
    }
  }
}

function instantiate(module: WebAssembly.Module): Instance {
  // The runtime links the C library's clock and streams, for timeouts and graphs that are never asked for.
  const unused = WebAssembly.Module.imports(module).map(({ name }) => [name, () => 0]);
  const imports = { wasi_snapshot_preview1: Object.fromEntries(unused) };
  const instance = new WebAssembly.Instance(module, imports).exports as unknown as Instance;
  instance._initialize();
  return instance;
}

function parse(instance: Instance, text: string, old: Address, recover: boolean): Address {
  const units = instance.allocateText(text.length);
  Buffer.from(instance.memory.buffer, units, 2 * text.length).write(text, "utf16le");
  return instance.parse(units, text.length, old, recover);
}

/** A copy of the `FlatTree` of grammar/binding/flatten.h. */
function words({ memory }: Instance, flat: Address): Int32Array {
  const fields = new Int32Array(memory.buffer, flat, 2);
  return new Int32Array(memory.buffer, fields[0], fields[1]).slice();
}

function stringAt({ memory }: Instance, address: Address): string {
  const bytes = new Uint8Array(memory.buffer, address);
  return Buffer.from(memory.buffer, address, bytes.indexOf(0)).toString();
}

function names(instance: Instance, nameOf: (id: number) => Address): string[] {
  const found: string[] = [];
  for (let name = nameOf(0); name !== 0; name = nameOf(found.length)) found.push(stringAt(instance, name));
  return found;
}
