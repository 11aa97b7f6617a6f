import { expect, test } from "vitest";
import { cpuQuota, fastCores } from "../../harness/launching/cpus.ts";
import { wakingClock } from "../../harness/session/session.ts";

function machine(allowed, file, values, more = {}) {
  const files = Object.fromEntries(values.map((value, cpu) => [`/sys/devices/system/cpu/cpu${cpu}/${file}`, value]));
  return (path) => ({ "/proc/self/status": `Cpus_allowed_list:\t${allowed}`, ...files, ...more })[path];
}

const SIBLINGS = "topology/thread_siblings_list";

test.each([
  ["siblings side by side", machine("0-3", SIBLINGS, ["0-1", "0-1", "2-3", "2-3"]), [0, 2]],
  ["siblings far apart", machine("0-3", SIBLINGS, ["0,2", "1,3", "0,2", "1,3"]), [0, 1]],
  ["a restricted set", machine("1,3", SIBLINGS, ["0,2", "1,3", "0,2", "1,3"]), [1]],
  ["little cores first", machine("0-3", "cpu_capacity", ["400", "400", "1024", "1000"]), [2, 3]],
  ["Intel's efficiency cores", machine("0-3", SIBLINGS, [], { "/sys/devices/cpu_atom/cpus": "2-3" }), [0, 1]],
  ["a system that says nothing", () => undefined, []],
])("the cores of %s", (_, read, cores) => {
  expect(fastCores(read)).toEqual(cores);
});

test.each([
  [
    1.5,
    {
      "/proc/self/cgroup": "0::/a/b",
      "/sys/fs/cgroup/a/cpu.max": "150000 100000",
      "/sys/fs/cgroup/a/b/cpu.max": "max 100000",
    },
  ],
  [
    2,
    {
      "/proc/self/cgroup": "3:cpuset:/\n2:cpu,cpuacct:/job",
      "/sys/fs/cgroup/cpu/cpu.cfs_quota_us": "200000",
      "/sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000",
    },
  ],
  [
    Number.POSITIVE_INFINITY,
    {
      "/proc/self/cgroup": "1:cpu:/",
      "/sys/fs/cgroup/cpu/cpu.cfs_quota_us": "-1",
      "/sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000",
    },
  ],
])("a quota of %d CPUs", (quota, files) => {
  expect(cpuQuota((path) => files[path])).toBe(quota);
});

test("a pause is no part of a command's time", () => {
  const readings = [10, 10.5, 32.5, 33];
  const clock = wakingClock(() => readings.shift());
  expect([clock(), clock(), clock()]).toEqual([0.5, 1, 1.5]);
});
