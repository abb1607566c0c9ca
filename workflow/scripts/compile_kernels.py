from command import run

from replication.monte_carlo.warm_up import KERNELS


def main(kernels: str) -> None:
    KERNELS[kernels]()


if __name__ == "__main__":
    run(main)
