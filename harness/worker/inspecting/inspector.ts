export type Post = <Reply>(method: string, parameters?: object) => Reply;

/** A session with this thread's own inspector, which answers at once. */
export function connectInspector(): Post {
  const session = new (process.getBuiltinModule("node:inspector").Session)();
  session.connect();
  const post: Post = <Reply>(method: string, parameters?: object): Reply => {
    let [failure, reply]: [unknown?, unknown?] = [];
    session.post(method, parameters, (...outcome) => {
      [failure, reply] = outcome;
    });
    if (failure) throw failure;
    return reply as Reply;
  };
  post("Profiler.enable");
  return post;
}
