"""An option that a domain lacks is refused with the remedy."""

import pytest

from instances import InstanceError, load_bin_packing, load_max_cut, load_max_sat, load_tsp, load_vrp


@pytest.mark.parametrize(
    ("load", "recipe", "name", "value"),
    [
        (load_bin_packing, "gupta-ho-2:30", "slack", 0.01),
        (load_max_sat, "random:30", "length", 4),
        (load_tsp, "clustered:30", "clusters", 3),
        (load_vrp, "random:30", "horizon", 1000),
    ],
)
def test_a_generators_parameter_is_sent_to_the_command_that_takes_it(load, recipe, name, value):
    with pytest.raises(InstanceError, match=f"`hyflex instances generate .*--set {name}=VALUE"):
        load(recipe, **{name: value})


@pytest.mark.parametrize(
    ("load", "options", "remedy"),
    [
        (load_vrp, {"vehicle": 3}, "Did you mean vehicles"),
        (load_bin_packing, {"capcity": 3}, "Did you mean capacity"),
        (load_max_cut, {"kerf": 3}, "Its options are encoding, ignore_line."),
    ],
)
def test_any_other_option_is_refused_with_those_that_exist(load, options, remedy):
    with pytest.raises(InstanceError, match=remedy):
        load("random:30", **options)
