// What the package exports of each question: its types and its strategies.

import type { Strategy } from "../lookup/strategy.ts";
import cachedMap from "./declaring-class/cached-map.ts";
import exceptionDriven from "./declaring-class/exception-driven.ts";
import exceptionStackless from "./declaring-class/exception-stackless.ts";
import inFirst from "./declaring-class/in-first.ts";
import linearScan from "./declaring-class/linear-scan.ts";
import loop from "./declaring-class/loop.ts";
import memberIndex from "./declaring-class/member-index.ts";
import ownCheck from "./declaring-class/own-check.ts";
import descriptorCache from "./find-descriptor/descriptor-cache.ts";
import descriptorPerClass from "./find-descriptor/descriptor-per-class.ts";
import ownerCache from "./find-descriptor/owner-cache.ts";
import ownerFirst from "./find-descriptor/owner-first.ts";
import handlerCache from "./find-handler/handler-cache.ts";
import instanceofChain from "./find-handler/instanceof-chain.ts";
import mapWalk from "./find-handler/map-walk.ts";
import offerToAll from "./find-handler/offer-to-all.ts";
import assignableScan from "./find-setter/assignable-scan.ts";
import exactThenScan from "./find-setter/exact-then-scan.ts";
import setterCache from "./find-setter/setter-cache.ts";
import callAndCatch from "./has-method/call-and-catch.ts";
import marker from "./has-method/marker.ts";
import probeOnce from "./has-method/probe-once.ts";
import scanMethods from "./has-method/scan-methods.ts";
import typeofProbe from "./has-method/typeof-probe.ts";
import classCache from "./is-overridden/class-cache.ts";
import exceptionWalk from "./is-overridden/exception-walk.ts";
import findDeclarer from "./is-overridden/find-declarer.ts";
import functionIdentity from "./is-overridden/function-identity.ts";
import subclassFlag from "./is-overridden/subclass-flag.ts";
import descriptorWalk from "./list-methods/descriptor-walk.ts";
import extendParent from "./list-methods/extend-parent.ts";
import listCache from "./list-methods/list-cache.ts";
import mergeDescriptors from "./list-methods/merge-descriptors.ts";
import noDescriptors from "./list-methods/no-descriptors.ts";
import privateField from "./list-methods/private-field.ts";
import mergedCheckedCopy from "./merged-metadata/checked-copy.ts";
import mergedCopyDown from "./merged-metadata/copy-down.ts";
import mergedFlatList from "./merged-metadata/flat-list.ts";
import mergedMapPerClass from "./merged-metadata/map-per-class.ts";
import mergedSymbolMetadata from "./merged-metadata/symbol-metadata.ts";
import nearestCopyDown from "./nearest-metadata/copy-down.ts";
import nearestFlatList from "./nearest-metadata/flat-list.ts";
import nearestMapPerClass from "./nearest-metadata/map-per-class.ts";
import nearestMapPerKey from "./nearest-metadata/map-per-key.ts";
import privateSymbol from "./nearest-metadata/private-symbol.ts";
import nearestSymbolMetadata from "./nearest-metadata/symbol-metadata.ts";
import accessorFunctions from "./read-fields/accessor-functions.ts";
import compiledLiteral from "./read-fields/compiled-literal.ts";
import fieldList from "./read-fields/field-list.ts";
import methodPerClass from "./read-fields/method-per-class.ts";
import reflectEachCall from "./read-fields/reflect-each-call.ts";
import spread from "./read-fields/spread.ts";
import classIndex from "./resolve-route/class-index.ts";
import scanFields from "./resolve-route/scan-fields.ts";
import trie from "./resolve-route/trie.ts";

export type { FindDeclaringClass } from "../questions/declaring-class/rule.ts";
export type { FindDescriptor } from "../questions/find-descriptor/rule.ts";
export type { FindHandler, Registry } from "../questions/find-handler/rule.ts";
export type { FindSetter } from "../questions/find-setter/rule.ts";
export type { CallIfPresent } from "../questions/has-method/rule.ts";
export type { BaseClass, IsOverridden } from "../questions/is-overridden/rule.ts";
export type { ListMethods } from "../questions/list-methods/rule.ts";
export type { MergedMetadata } from "../questions/merged-metadata/rule.ts";
export type { NearestMetadata } from "../questions/nearest-metadata/rule.ts";
export type { ReadFields } from "../questions/read-fields/rule.ts";
export type { ResolveRoute, Site } from "../questions/resolve-route/rule.ts";

/** A built-in strategy of any question, as a caller sees it. */
export interface BuiltInStrategy extends Omit<Strategy, "create"> {
  // biome-ignore lint/suspicious/noExplicitAny: the setup and the queries differ from question to question
  create: (setup?: any) => (...query: any[]) => any;
}

/** The package's `strategies` export. The commands find the same files by their place, and a test keeps the two alike. */
export const strategies: readonly BuiltInStrategy[] = [
  cachedMap,
  exceptionDriven,
  exceptionStackless,
  inFirst,
  linearScan,
  loop,
  memberIndex,
  ownCheck,
  descriptorCache,
  descriptorPerClass,
  ownerCache,
  ownerFirst,
  handlerCache,
  instanceofChain,
  mapWalk,
  offerToAll,
  assignableScan,
  exactThenScan,
  setterCache,
  callAndCatch,
  marker,
  probeOnce,
  scanMethods,
  typeofProbe,
  classCache,
  exceptionWalk,
  findDeclarer,
  functionIdentity,
  subclassFlag,
  descriptorWalk,
  extendParent,
  listCache,
  mergeDescriptors,
  noDescriptors,
  privateField,
  mergedCheckedCopy,
  mergedCopyDown,
  mergedFlatList,
  mergedMapPerClass,
  mergedSymbolMetadata,
  nearestCopyDown,
  nearestFlatList,
  nearestMapPerClass,
  nearestMapPerKey,
  privateSymbol,
  nearestSymbolMetadata,
  accessorFunctions,
  compiledLiteral,
  fieldList,
  methodPerClass,
  reflectEachCall,
  spread,
  classIndex,
  scanFields,
  trie,
];
