export * from "../api/tree";
