// In place of rmSync and cpSync, which some versions of Node from 22 to 24.13 get wrong on Windows when a path is not ASCII.
import {
  constants,
  copyFileSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  rmdirSync,
  symlinkSync,
  unlinkSync,
} from "node:fs";
import { dirname, join } from "node:path";

/** It removes a link, and never what the link leads to. */
export function removeTree(path: string): void {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) {
    for (const name of readdirSync(path)) removeTree(join(path, name));
    rmdirSync(path);
  } else if (stats) unlinkSync(path);
}

/** Links are copied as they read. A file that is there already is left. */
export function copyTree(source: string, place: string, isWanted: (name: string) => boolean = () => true): void {
  const stats = lstatSync(source);
  mkdirSync(stats.isDirectory() ? place : dirname(place), { recursive: true });
  if (stats.isDirectory()) {
    for (const name of readdirSync(source).filter(isWanted)) copyTree(join(source, name), join(place, name), isWanted);
  } else if (lstatSync(place, { throwIfNoEntry: false })) return;
  else if (stats.isSymbolicLink()) symlinkSync(readlinkSync(source), place, "junction");
  else if (stats.isFile()) copyFileSync(source, place, constants.COPYFILE_FICLONE);
}
