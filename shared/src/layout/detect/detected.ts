import type { Descriptor } from '../../descriptor/types';
import type { Input } from '../../syntax/input';
import { DescribedLayout } from '../described';

/** With no evidence against it, a file is one table whose first row names the columns. */
export class DetectedLayout extends DescribedLayout {
  constructor(input: Input, descriptor: Descriptor) {
    super(input, { ...descriptor, blocks: [{ hasColumnNames: true, optional: true }] });
  }
}
