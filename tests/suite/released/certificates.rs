//! Old proofs stay valid. The files under `frozen/` are never made again: every later checker must
//! accept them as they are, with the statement digests that a paper may have cited.

use crate::harness::root;

pub const DIGESTS: [(&str, &str); 12] = [
    (
        "sum",
        "2197b66adc2231bb943ffeda446b7a9fe0b39f3d26f782efc8ccb2cef4eb86a1",
    ),
    (
        "sum-by-parity",
        "b2454c92c803408d207eb29529abf078dc6922488bb8ad1656e9db3e9e3caf37",
    ),
    (
        "lengths",
        "ce37b354535a446ec1d166c522d958068a740efaf862e115ffd744a256c11c45",
    ),
    (
        "refuted-sum",
        "9e1c745903ddfd50dee098087088cce2f1759ea0f0472b627bdfe8d65cbb5a8b",
    ),
    (
        "refuted-lengths",
        "3fe006ceb2c3561032463ca533b990bfd15496ff743ba2b7a6c5fcad2dfd8127",
    ),
    (
        "finite-simulation",
        "2f5204b399a0ab739329466329c081e520c97720f21c2b055a2fd04121f06b68",
    ),
    (
        "finite-invariant",
        "11dae2309e4099250a72ec5ad9e00363b65713b78875a048595ea760c211a362",
    ),
    (
        "finite-reversed",
        "045978d9b4b926ada791ac9ca2bfd89657d0653978738de4442fbf5e3c6d5bf3",
    ),
    (
        "nested-simulation",
        "83e53e4f5399ea5b561aa641a3b423b6740bfe1e53bfd17f07755a4339b3b260",
    ),
    (
        "nested-invariant",
        "0fc0fd36cd1ec20b9d547cc7bca3bfc7daba30046381f74917f85263d9e49051",
    ),
    (
        "counterexample",
        "e865fc68a398ae12554c98099b0f882585fc41de4e82250a90eefbc39da2894a",
    ),
    (
        "membership",
        "0a21f45a4926e95a7c3b821f44c0858ea36a1c1f69a3d7e15c3299bbff90e16b",
    ),
];

pub fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(root().join(format!("tests/frozen/{name}.json"))).unwrap()
}

#[test]
fn each_frozen_certificate_is_accepted_with_its_digest() {
    for (name, digest) in DIGESTS {
        let verified = tenet_check::verify(&bytes(name)).expect(name);
        assert_eq!(verified.statement_digest, digest, "{name}");
    }
    let files = root().join("tests/frozen").read_dir().unwrap();
    assert_eq!(files.count(), DIGESTS.len());
}
