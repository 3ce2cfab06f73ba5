package org.exactoverlay.catalogue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One parameter of some tools. Two options may share an {@link #id} if no tool has both, as when
 * {@code --by} names the first layer's fields in one tool and the second's in another.
 */
public final class Option {
  /** The sorts of value. */
  public enum Type {
    /** {@code true} or {@code false}. */
    FLAG(""),
    /** One of the {@link #choices}. */
    CHOICE("HOW"),
    /** One of the {@link #choices}, or else the name of a field. */
    CHOICE_OR_FIELD("HOW"),
    /** A number and a unit such as {@code cm}; without one, in coordinate units. 0 is off. */
    DISTANCE("DISTANCE"),
    /** A number and a unit such as {@code m2}; without one, in coordinate units. 0 is off. */
    AREA("AREA"),
    /** A distance that is one size in coordinates, so that degrees take no unit. 0 is off. */
    GRID_SIZE("SIZE"),
    /** A whole number, 0 or more. */
    COUNT("COUNT"),
    /** Any text. */
    TEXT("TEXT"),
    /** A coordinate reference system, such as {@code EPSG:4326}. */
    CRS("CODE"),
    /** The name of a field. */
    FIELD("FIELD"),
    /** The name of a field that holds numbers. */
    NUMERIC_FIELD("FIELD");

    private final String label;

    Type(String label) {
      this.label = label;
    }

    /** Whether values are names of fields, of which any number can be given. */
    public boolean isField() {
      return this == FIELD || this == NUMERIC_FIELD;
    }

    /** Whether values are lengths or areas. */
    public boolean isAmount() {
      return this == DISTANCE || this == AREA || this == GRID_SIZE;
    }
  }

  /** A value as it is typed, and as a dialog shows it. */
  public record Choice(String word, String title) {}

  private final Builder spec;

  private Option(Builder spec) {
    this.spec = spec;
  }

  static Builder named(String id, Type type, String title, String help) {
    return new Builder(id, type, title, help);
  }

  /** Its name in {@link Arguments}, such as {@code min-width}. */
  public String id() {
    return spec.id;
  }

  /** The sort of its values. */
  public Type type() {
    return spec.type;
  }

  /** A few words to stand beside its widget. */
  public String title() {
    return spec.title;
  }

  /** What it does, in a sentence or two. */
  public String help() {
    return spec.help;
  }

  /** The command line's names for it, the usual one first. A flag that is on has {@code --no-}. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>(List.of((spec.on ? "--no-" : "--") + spec.id));
    flags.addAll(spec.aliases);
    return flags;
  }

  /** What stands for its value in the command line's help. */
  public String label() {
    return spec.label;
  }

  /** Its key among a GeoTools process's inputs. */
  public String processKey(int layer) {
    return Spelling.camel((spec.perLayer && layer > 0 ? "overlay-" : "") + spec.processKey);
  }

  /** Its id among a QGIS algorithm's parameters. */
  public String qgisId(int layer) {
    String side = layer == 0 ? "INPUT_" : "OVERLAY_";
    return spec.perLayer && !spec.qgisIdIsWhole ? side + spec.qgisId : spec.qgisId;
  }

  /** In a fixed order, since QGIS's saved models hold their numbers. The first is the default. */
  public List<Choice> choices() {
    return List.copyOf(spec.choices);
  }

  /** What holds where no value is given, if a value can say it. */
  public Optional<String> defaultValue() {
    if (spec.type == Type.FLAG) {
      return Optional.of(Boolean.toString(spec.on));
    } else if (spec.type.isAmount() || spec.type == Type.COUNT) {
      return Optional.of("0");
    }
    return spec.choices.isEmpty() ? Optional.empty() : Optional.of(spec.choices.get(0).word());
  }

  /** Whether it takes any number of values. */
  public boolean isRepeatable() {
    return spec.repeatable;
  }

  /** Whether each layer has values of its own. */
  public boolean isPerLayer() {
    return spec.perLayer;
  }

  /**
   * Of the first two layers, those for which a dialog offers it: the one whose fields it names, or
   * each that has values of its own. For any other option, the first.
   */
  public List<Integer> layers(Tool tool) {
    if (!spec.perLayer) {
      return List.of(spec.layer);
    }
    boolean second = spec.type.isField() ? tool.keepsFieldsOf(1) : tool.mostLayers() > 1;
    return second ? List.of(0, 1) : List.of(0);
  }

  /** Whether it concerns files, which the hosts of other front ends read and write themselves. */
  public boolean isCommandLineOnly() {
    return spec.commandLineOnly;
  }

  /** Whether most users can leave it alone. */
  public boolean isAdvanced() {
    return spec.advanced;
  }

  /** Whether it needs to know what the coordinates mean on the ground. */
  public boolean measures() {
    return spec.measures;
  }

  /** Whether this tool has it. */
  public boolean appliesTo(Tool tool) {
    return spec.tools.contains(tool);
  }

  @Override
  public String toString() {
    return flags().get(0);
  }

  /** Describes an option, which belongs to every tool unless it is told otherwise. */
  static final class Builder {
    private final String id;
    private final Type type;
    private final String title;
    private final String help;
    private final Set<Tool> tools = EnumSet.allOf(Tool.class);
    private final List<Choice> choices = new ArrayList<>();
    private final List<String> aliases = new ArrayList<>();
    private String label;
    private String processKey;
    private String qgisId;
    private int layer;
    private boolean qgisIdIsWhole;
    private boolean on;
    private boolean repeatable;
    private boolean perLayer;
    private boolean commandLineOnly;
    private boolean advanced;
    private boolean measures;

    private Builder(String id, Type type, String title, String help) {
      this.id = id;
      this.type = type;
      this.title = title;
      this.help = help;
      label = type.label;
      processKey = id;
      qgisId = Spelling.capitals(id);
      repeatable = type.isField();
      measures = type.isAmount();
    }

    Builder only(Tool... wanted) {
      return only(List.of(wanted));
    }

    Builder only(Collection<Tool> wanted) {
      tools.retainAll(wanted);
      return this;
    }

    Builder except(Tool... unwanted) {
      tools.removeAll(List.of(unwanted));
      return this;
    }

    Builder choice(String word, String choiceTitle) {
      choices.add(new Choice(word, choiceTitle));
      return this;
    }

    Builder alias(String flag) {
      aliases.add(flag);
      return this;
    }

    Builder label(String text) {
      label = text;
      return this;
    }

    /** The name, with hyphens, that stands for the id in processes and in QGIS. */
    Builder hostName(String name) {
      processKey = name;
      qgisId = Spelling.capitals(name);
      return this;
    }

    Builder qgisId(String whole) {
      qgisId = whole;
      qgisIdIsWhole = true;
      return this;
    }

    /** For an option that names fields of the second layer. */
    Builder ofSecondLayer() {
      layer = 1;
      return this;
    }

    Builder onByDefault() {
      on = true;
      return this;
    }

    Builder repeatable() {
      repeatable = true;
      return this;
    }

    Builder perLayer() {
      perLayer = true;
      return this;
    }

    Builder commandLineOnly() {
      commandLineOnly = true;
      return this;
    }

    Builder advanced() {
      advanced = true;
      return this;
    }

    Builder measures() {
      measures = true;
      return this;
    }

    Option build() {
      return new Option(this);
    }
  }
}
