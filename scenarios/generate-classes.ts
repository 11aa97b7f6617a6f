export interface GeneratedClass {
  new (): object;
  readonly prototype: Record<string | symbol, unknown>;
  readonly name: string;
}

type ClassFactory = (parent?: GeneratedClass) => GeneratedClass;

// Compiled from source, because engines lay out a class body differently from properties that are added later.
function compileClass(name: string, body: string, isRoot: boolean): ClassFactory {
  return new Function("Parent", `return class ${name} ${isRoot ? "" : "extends Parent"} { ${body} };`) as ClassFactory;
}

export function generateClass(name: string, body: string, parent?: GeneratedClass): GeneratedClass {
  return compileClass(name, body, parent === undefined)(parent);
}

/** Passed through property keys to intern them, as literals are. A string joined at run time is slower to look up. */
export function numbered(prefix: string, count: number): string[] {
  return Object.keys(Object.fromEntries(times(count, (index) => [`${prefix}${index}`, true])));
}

export function emptyMethods(names: string[]): string {
  return names.map((name) => `${name}() {}`).join("\n");
}

export interface Chain {
  /** Root first. */
  classes: GeneratedClass[];
  root: GeneratedClass;
  leaf: GeneratedClass;
}

/** Each call of the result makes a new chain from the same source. Level 0 is the root. */
export function compileChain(depth: number, bodyAt: (level: number) => string): () => Chain {
  const factories = numbered("Level", depth).map((name, level) => compileClass(name, bodyAt(level), level === 0));
  return () => {
    const classes: GeneratedClass[] = [];
    for (const factory of factories) classes.push(factory(classes.at(-1)));
    return { classes, root: classes[0] as GeneratedClass, leaf: classes.at(-1) as GeneratedClass };
  };
}

export function generateChain(depth: number, bodyAt: (level: number) => string = () => ""): Chain {
  return compileChain(depth, bodyAt)();
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Fewer of something in deep chains, so that building and checking them stays quick. */
export function fewerWhenDeep(count: number, depth: number): number {
  return Math.max(4, Math.min(count, Math.floor((count * 32) / depth)));
}

/** As many chains as are asked for, in which every class declares four methods. */
export function startUpChains({ depth, classCount }: { depth: number; classCount: number }): Chain[] {
  return times(
    classCount,
    compileChain(depth, (level) => emptyMethods(methodsAt(level))),
  );
}

export function methodsAt(level: number): string[] {
  return numbered(`level${level}Method`, 4);
}
