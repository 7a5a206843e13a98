import internals from '@apollo/federation-internals';

/**
 * What Apollo Gateway supports, and the specs that it rightly refuses whoever composed them: only Apollo's router
 * enforces access directives and passes contexts.
 */
export const supportedFeatures = new Set([
  ...internals.DEFAULT_SUPPORTED_SUPERGRAPH_FEATURES,
  ...['authenticated', 'requiresScopes', 'policy', 'context'].map((spec) => `https://specs.apollo.dev/${spec}/v0.1`),
]);
