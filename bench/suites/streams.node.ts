// The same races on Node, whose zlib and decoder are other code.
import "./streams.ts";
