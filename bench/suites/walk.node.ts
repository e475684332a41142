// The same races on Node, whose file system is reached by other code.
import "./walk.ts";
