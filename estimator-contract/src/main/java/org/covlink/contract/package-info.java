/**
 * Tests for plugins. Extend {@link org.covlink.contract.EstimatorContract}, {@link
 * org.covlink.contract.TrainingContract}, {@link org.covlink.contract.SelectorContract} or {@link
 * org.covlink.contract.ChannelModelContract} to run the suite that the built-in plugins pass, and
 * use {@link org.covlink.contract.SyntheticLink} for more.
 */
package org.covlink.contract;
