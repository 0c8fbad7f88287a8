package org.covlink.internal.scenario;

import java.util.List;
import org.covlink.beams.BeamSelector;
import org.covlink.estimate.Feature;
import org.covlink.internal.beams.Selection;
import org.covlink.internal.link.Radios;
import org.covlink.plugin.Plugins;

/** Reads the choice of a beam selector: the scenario's, or one estimator's own. */
record SelectorReader(Ledger ledger, Plugins plugins, Radios radios) {
  /**
   * Reads the key {@code selector} of a section.
   *
   * @param hasDefault whether naming the default selector there is the same as naming none
   */
  Selection read(Section owner, boolean hasDefault) {
    Node node = Overrides.asMap(owner.child(Keys.SELECTOR), Keys.SELECTOR_TYPE);
    Node name = node.child(Keys.SELECTOR_TYPE.name());
    BeamSelector selector =
        name.locate(
            () ->
                plugins.selector(name.isBlank() ? Keys.DEFAULT_SELECTOR : name.plain().toString()));
    Section section =
        Section.ofPlugin(
            node,
            "the beam selector " + selector.name(),
            List.of(Keys.SELECTOR_TYPE),
            selector,
            ledger.paths());
    owner.nest(
        Keys.SELECTOR,
        section,
        hasDefault
            && selector.name().equals(Keys.DEFAULT_SELECTOR)
            && section.chosen().size() == 1);
    ledger.revision("selector " + selector.name(), selector.revision());
    Support.require(
        node,
        "the beam selector " + selector.name(),
        Support.of(selector),
        Feature.ofArrays(radios.bs().array(), radios.ue().array()));
    Selection selection =
        new Selection(
            selector,
            section.settingsOf(selector),
            radios.bs(),
            radios.ue(),
            radios.spatialStreams(),
            radios.band().frequencyRatios());
    return node.locate(
        () -> {
          selector.check(selection.bs(), selection.ue(), selection.settings());
          return selection;
        });
  }
}
