import { Blob, Buffer } from "node:buffer";
import { ChildProcess } from "node:child_process";
import { Hash, Hmac, KeyObject, Sign } from "node:crypto";
import { EventEmitter } from "node:events";
import { Dirent, ReadStream, WriteStream } from "node:fs";
import { Agent, ClientRequest, IncomingMessage, Server, ServerResponse } from "node:http";
import { Socket } from "node:net";
import { Interface } from "node:readline";
import { Duplex, PassThrough, Readable, Transform, Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { TLSSocket } from "node:tls";
import { URL, URLSearchParams } from "node:url";
import * as zlib from "node:zlib";
import { findClasses } from "../../lookup/find-classes.ts";
import type { RealClasses } from "./census.ts";

// Named one by one: reading whole modules trips their deprecation warnings.
const classes = findClasses([
  ...[Blob, Buffer, ChildProcess, Hash, Hmac, KeyObject, Sign, EventEmitter, Dirent, ReadStream, WriteStream],
  ...[Agent, ClientRequest, IncomingMessage, Server, ServerResponse, Socket, TLSSocket, Interface, StringDecoder],
  ...[Duplex, PassThrough, Readable, Transform, Writable, URL, URLSearchParams],
  ...["Gzip", "Gunzip", "Deflate", "Inflate"].map((name) => Reflect.get(zlib, name)),
]);

export const NODE_CLASSES: RealClasses = { name: "node-builtins", origin: "Node's own modules", classes };
