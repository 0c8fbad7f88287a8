package org.covlink.runner.internal.study;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.results.Backlog;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.results.TrialId;
import org.covlink.internal.results.TrialRecord;
import org.covlink.internal.scenario.Outline;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.runner.internal.output.Manifest;
import org.covlink.runner.internal.report.Words;

/** The folders of all shards of one study, checked for missing, repeated and foreign ones. */
public final class ShardSet {
  private static final int MAX_NAMED = 20;

  private final Map<Shard, Path> folders = new LinkedHashMap<>();
  private final String fingerprint;
  private final int count;
  private final List<Member> members;

  private record Member(
      Path folder, String fingerprint, Shard shard, Manifest manifest, Path scenario) {
    String study() {
      return fingerprint + shard.count();
    }
  }

  /** Reads the folders' manifests. */
  public ShardSet(List<Path> given) {
    members = given.stream().map(ShardSet::member).toList();
    // The study is the one that most folders belong to, so that the odd one out is named.
    Map<String, Long> votes =
        members.stream().collect(Collectors.groupingBy(Member::study, Collectors.counting()));
    Member model =
        Collections.max(
            members, Comparator.comparingLong(member -> votes.getOrDefault(member.study(), 0L)));
    fingerprint = model.fingerprint();
    count = model.shard().count();

    for (Member member : members) {
      if (!member.study().equals(model.study())) {
        throw new BadInputException(
            member.folder()
                + ": this shard ("
                + member.shard()
                + ") is foreign: its scenario, input files or number of shards differ from those of"
                + " "
                + model.folder()
                + ". Leave it out, or run it again.");
      }

      Path earlier = folders.put(member.shard(), member.folder());
      if (earlier != null) {
        throw new BadInputException(
            member.folder()
                + ": shard "
                + member.shard()
                + " is repeated; "
                + earlier
                + " holds it too. Give each shard once.");
      }
    }
    List<String> missing =
        IntStream.range(0, count)
            .mapToObj(index -> new Shard(index, count))
            .filter(shard -> !folders.containsKey(shard))
            .map(Shard::toString)
            .toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(
          "missing "
              + Words.count(missing.size(), "shard")
              + ": "
              + String.join(", ", missing.subList(0, Math.min(MAX_NAMED, missing.size())))
              + ". Run them, and give merge their folders too.");
    }
  }

  private static Member member(Path folder) {
    Optional<Manifest> manifest = Manifest.read(folder);
    List<String> job = List.of(manifest.map(Manifest::job).orElse("").split(" ", 2));
    if (job.size() < 2 || !job.get(1).matches("\\d{1,9}/\\d{1,9}")) {
      throw new BadInputException(
          folder + ": this is no shard. Give the --out folders of 'covlink run --shard I/N'.");
    }
    return new Member(
        folder,
        job.get(0),
        Shard.parse(job.get(1)),
        manifest.orElseThrow(),
        StudyFolder.scenarioOf(folder, manifest.orElseThrow()));
  }

  /** Returns the fingerprint of the shards' study. */
  public String fingerprint() {
    return fingerprint;
  }

  /** Returns what the shards' trials rest on, which must be the same for all. */
  public Provenance provenance(StudyPlan plan) {
    List<Provenance> each =
        members.stream()
            .map(member -> Provenance.ofFolder(member.folder(), member.manifest()::note, plan))
            .toList();
    Provenance model =
        each.stream().filter(known -> known.watched().isPresent()).findFirst().orElse(each.get(0));
    for (int i = 0; i < each.size(); i++) {
      List<String> changes =
          each.get(i).watchedOtherFilesThan(model)
              ? List.of("its watched files or settings differ")
              : each.get(i).changesTo(model);
      if (!changes.isEmpty()) {
        throw new BadInputException(
            members.get(i).folder()
                + ": other code computed this shard than "
                + members.get(each.indexOf(model)).folder()
                + " ("
                + String.join("; ", changes)
                + "). Run the older one again, with --force.");
      }
    }
    return model;
  }

  /** Returns the first shard's scenario. */
  public Path scenario() {
    return members.get(0).scenario();
  }

  /** Returns when the last shard was last written to. */
  public Instant computed() {
    return Instant.ofEpochMilli(
        folders.values().stream()
            .mapToLong(folder -> folder.resolve(Journal.FILE).toFile().lastModified())
            .max()
            .orElseThrow());
  }

  /** Returns the longest of the shards' plans, so that a shard that ran fewer trials is noticed. */
  public StudyPlan plan(Function<Path, StudyPlan> loader) {
    Map<String, Path> distinct = new LinkedHashMap<>();
    members.stream()
        .map(Member::scenario)
        .forEach(file -> distinct.putIfAbsent(InputFiles.readText(file, 64), file));
    return distinct.values().stream()
        .map(loader)
        .max(Comparator.comparingLong(StudyPlan::totalTrials))
        .orElseThrow();
  }

  /**
   * Reads all journals side by side, so that the trials come nearly in order and few wait in
   * memory.
   */
  public void read(Outline outline, Consumer<TrialRecord> sink) throws IOException {
    List<Journal.Cursor> cursors = new ArrayList<>();
    try {
      for (Path folder : folders.values()) {
        cursors.add(new Journal.Cursor(folder.resolve(Journal.FILE), outline));
      }
      Queue<Journal.Cursor> waiting =
          new PriorityQueue<>(
              Comparator.comparingInt(cursor -> requireNonNull(cursor.head()).id().trial()));
      cursors.stream().filter(cursor -> cursor.head() != null).forEach(waiting::add);
      while (!waiting.isEmpty()) {
        Journal.Cursor cursor = waiting.remove();
        Optional.ofNullable(cursor.head()).filter(trial -> trial.isWhole(outline)).ifPresent(sink);
        cursor.advance();
        if (cursor.head() != null) {
          waiting.add(cursor);
        }
      }
    } finally {
      for (Journal.Cursor cursor : cursors) {
        cursor.close();
      }
    }
  }

  /** Names the shard that owes the first missing trial, if one is missing. */
  public void requireComplete(StudyResults results) {
    Backlog missing = new Backlog(results, id -> true);
    if (missing.hasNext()) {
      TrialId id = missing.next();
      Shard owner =
          folders.keySet().stream().filter(shard -> shard.owns(id)).findFirst().orElseThrow();
      throw new BadInputException(
          folders.get(owner)
              + ": shard "
              + owner
              + " is unfinished; it lacks trial "
              + id.trial()
              + ". Run its command again, with the same trials as the others.");
    }
  }

  /** Refuses to write over a shard. */
  public void requireOutside(Path out) throws IOException {
    for (Path folder : folders.values()) {
      if (Files.exists(out) && Files.isSameFile(out, folder)) {
        throw new BadInputException(out + ": this is one of the shards. Choose another --out.");
      }
    }
  }
}
