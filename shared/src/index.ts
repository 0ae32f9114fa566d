export * from './browser';
export { findDescriptorFile, readDescriptorFile, type DescriptorFile } from './files/descriptor-file';
// This one also takes a path, and hides the one of browser.ts.
export { read, type ReadOptions } from './files/read-file';
export { load, save } from './files/load';
// And so does this one.
export { BlockWriter } from './files/file-writer';
export { query, type QueryInput, type QueryOptions, type QueryResult } from './query/query';
