import type { Option } from "../../option.ts";
import type { WaitOptions } from "../base/abort.ts";
import type { StandardSchema } from "../errors/schema.ts";
import type { FsKind } from "../host/files/types.ts";
import type { DecodeOptions } from "../text/encoding.ts";

/** A path, a `file:` URL, or what has a path: a `File`, a `Dir`, an entry. */
export type PathLike = string | URL | { readonly path: string };

/** Options for reading a file as bytes. */
export interface ReadBytesOptions extends WaitOptions {
  /**
   * A larger file is `TooLarge`. By default 500 MiB for `read` and `readJson`,
   * 2 GiB for `readBytes`, and no limit for `lines` and `chunks`.
   */
  maxBytes?: number | undefined;
}

/** Options for reading a file as text. */
export interface ReadTextOptions extends ReadBytesOptions, DecodeOptions {}

/** Options for reading a file as JSON of a known shape. */
export interface ReadJsonOptions<T> extends ReadTextOptions {
  /** Checks the value and gives it its type. A mismatch is a `SchemaError`. */
  schema: StandardSchema<T>;
}

/** Options for reading a file line by line. */
export interface ReadLinesOptions extends ReadTextOptions {
  /**
   * A line whose `length` is greater is `TooLarge`. By default, and at most,
   * 524,288,000, which is about what a string can hold.
   */
  maxLineLength?: number | undefined;
}

/** Options for reading a file in chunks. */
export interface ReadChunksOptions extends ReadBytesOptions {
  /** The most bytes in a chunk. By default 65,536. */
  chunkSize?: number | undefined;
}

/** Options for adding to a file. */
export interface AppendOptions extends WaitOptions {
  /** Also waits until the file and its folder's entry are on the disk. */
  durable?: boolean | undefined;
  /**
   * The permission bits that the file ends up with, such as `0o600`, whether
   * or not it is new and whatever the umask. The data is never under looser
   * ones. By default it keeps those that it has.
   */
  mode?: number | undefined;
  /** Makes the folders that the file is in, as far as they are missing. */
  createParents?: boolean | undefined;
}

/** Options for replacing a file's content. */
export interface WriteOptions extends AppendOptions {
  /**
   * `false` writes in place: that needs no temporary file and keeps hard links,
   * but a failure leaves a part of the new content, and the new content cannot
   * be streamed from the file itself. By default `true`.
   */
  atomic?: boolean | undefined;
}

/** Options for writing JSON. */
export interface WriteJsonOptions extends WriteOptions {
  /** Spaces for each level, up to 10; 0 writes one line. By default 2. */
  indent?: number | undefined;
}

/** Options for writing lines. */
export interface WriteLinesOptions extends WriteOptions {
  /** What follows each line. By default `"\n"`, on every platform. */
  lineEnding?: "\n" | "\r\n" | undefined;
}

/** Options for renaming a file or a folder, or copying a folder. */
export interface OverwriteOptions extends WaitOptions {
  /** Lets it go ahead when something is already at the destination. */
  overwrite?: boolean | undefined;
  /** Makes the folders that the destination is in, as far as they are missing. */
  createParents?: boolean | undefined;
}

/** Options for copying a file. */
export interface CopyFileOptions extends OverwriteOptions {
  /**
   * `false` copies straight to the destination: that needs no temporary file,
   * but others can see the copy before it is whole. By default `true`.
   */
  atomic?: boolean | undefined;
}

/** Options for creating a file or a folder. */
export interface CreateOptions {
  /** Its permission bits, such as `0o600`, whatever the umask. */
  mode?: number | undefined;
}

/** Options for removing a file or a folder. */
export interface RemoveOptions {
  /** Gives `Ok` if nothing is there, and not `NotFound`. */
  missingOk?: boolean | undefined;
}

/** Options for opening a file. By default it must exist, and is only read. */
export interface OpenOptions {
  /** Lets it be written as well as read. Its content stays. */
  write?: boolean | undefined;
  /** Creates it if it is missing. This implies `write`. */
  create?: boolean | undefined;
}

/** The times to give a file or a folder. One that is left out is kept. */
export interface FsTimes {
  /** When it was last read. */
  accessed?: Date | undefined;
  /** When its content last changed. */
  modified?: Date | undefined;
}

/** The owner to give a file or a folder. What is left out is kept. */
export interface FsOwner {
  /** The number of a user. */
  uid?: number | undefined;
  /** The number of a group. */
  gid?: number | undefined;
}

/** Options for `stat`. */
export interface StatOptions {
  /** `false` describes a link itself. By default `true`. */
  followLinks?: boolean | undefined;
}

/** Options for making a temporary file or folder. */
export interface TempOptions {
  /** The folder to make it in. By default the system's. */
  dir?: PathLike | undefined;
  /** What its name starts with. */
  prefix?: string | undefined;
  /** What its name ends with, such as `".json"`. */
  suffix?: string | undefined;
}

/** What the system knows about a file or a folder. */
export interface FsStat {
  /** What it is. */
  readonly kind: FsKind;
  /** Its length in bytes. */
  readonly size: number;
  /** Its permission bits, such as `0o644`. */
  readonly mode: number;
  /** When its content last changed. */
  readonly modified: Date;
  /** When it was last read, as far as the system keeps track. */
  readonly accessed: Date;
  /** When it was made, if the file system records that. */
  readonly created: Option<Date>;
}
