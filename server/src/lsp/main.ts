import { ProposedFeatures, createConnection } from 'vscode-languageserver/node';
import { withLifecycle } from './lifecycle';
import { serve } from './server';

serve(withLifecycle((messageStrategy) => createConnection(ProposedFeatures.all, { messageStrategy })));
