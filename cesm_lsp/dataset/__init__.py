"""The tree bound to the model: entities, references and the timeline."""
