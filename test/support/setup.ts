// Vitest runs this before each test file.
import { afterEach, expect } from 'vitest';
import { refusedHosts } from './loopback-only.js';

afterEach(() => expect(refusedHosts.splice(0), 'The test tried to reach other hosts').toEqual([]));
