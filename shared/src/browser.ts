// The library without files. It bundles for a browser, and index.ts adds what needs Node.
export { compare } from './compare';
export type { CompareOptions, CompareResult, Difference, DifferenceKind, DifferenceSide } from './compare';
export { block } from './descriptor/builder';
export type { BlockBuilder, BoundaryBuilder, LineTestBuilder } from './descriptor/builder';
export type {
  BlockEntry,
  BlockKind,
  Boundary,
  ColumnEntry,
  ColumnType,
  Descriptor,
  LineTest,
  RecordTypeEntry,
  RecordTypesEntry,
} from './model/descriptor';
export type { Column } from './model/block';
export { BlockReader, type Handlers } from './library/block-reader';
export { BloxError, type BloxErrorCode } from './messages/errors';
export { toObject, toObjects } from './library/map';
export { toProperties } from './library/properties';
export { parseDescriptor } from './library/options';
export type { BlockChoice, ColumnChoice, ParseOptions, RecordOptions } from './library/options';
export { check, parse } from './library/parse';
export { read, type ChunkSource, type ReadEvent } from './library/read';
export type { BlockRecord } from './library/record';
export { Summariser, summarise } from './library/summarise';
export type { Aggregator, GroupSummary, SummariseOptions } from './library/summarise';
export type { BlockExtent } from './model/block';
export type { BlockInfo, FieldValue } from './library/types';
export type { ParsedBlock, ParsedDocument, ParsedLine, ReadDocument, TextLine } from './library/parsed-document';
export { BlockWriter, type Destination } from './library/write/block-writer';
export type { BlockOptions, BlockToWrite, FieldOptions, WriteOptions } from './library/write/options';
export { stringify, type DocumentToWrite } from './library/write/stringify';
export type { Problem, ProblemCode, Severity } from './messages/problem';
export type { Dialect, DialectOptions } from './syntax/dialect';
export type { Limits } from './syntax/limits';
export type { HistogramBin } from './values/histogram';
export type { ColumnMapping, MappedObject, Mapping } from './values/mapping-types';
export type { ColumnSummary } from './values/summary';
