/** Writes the generated source, without the rest of the build. */
import { buildKernels } from './build/kernels';

buildKernels();
