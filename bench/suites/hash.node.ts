// The same races on Node, whose hashes are OpenSSL's.
import "./hash.ts";
