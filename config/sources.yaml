# The pinned public files. None is stored in this repository.
kilian2009.txt:
  url: https://raw.githubusercontent.com/jm4474/SVARIV/9de57139c517dc161496af06196a0915bd2aa0f9/Data/Oil/data.txt
  sha256: ad0a6cf61ee4483bf0e4f1db8dc0ba8b53fc369227bda5a5fc15ae5e7aff2015
  licence: BSD-3-Clause
  credit: "Kilian (2009)"
kilian2008_instrument.txt:
  url: https://raw.githubusercontent.com/jm4474/SVARIV/9de57139c517dc161496af06196a0915bd2aa0f9/Data/Oil/ExternalIV.txt
  sha256: 57bd927ca42162455134bf0e59c5f24c17154cb35e6680b10acd1f0b86459e54
  licence: BSD-3-Clause
  credit: "Kilian (2008)"
crudeoil.RData:
  url: https://raw.githubusercontent.com/cran/fDMA/c8eef0b19fb266363afb9f9b4ad8ad58d7264096/data/crudeoil.RData
  sha256: 2dab170ba5f2da6973a12d2217afe678da7f9cadf490cbad107b850ef9cae83b
  licence: GPL-3.0
  credit: "World Steel Association, in the R package fDMA"
brent_futures.csv:
  url: https://raw.githubusercontent.com/apenyevskoi/R-oil_comsumption-GDP_ratio_ANOVA/97d61f4cd23170ae9db1e29569c35d6eee5731e6/Brent%20Oil%20Futures%20Historical%20Data.csv
  sha256: e04edc3c5650d5259cbf983b27a6730fc1faccc970110a235495ddf118fdd654
  licence: none stated
  credit: "Brent futures closes in investing.com's layout"
brent_spot.csv:
  url: https://raw.githubusercontent.com/datasets/oil-prices/2d75ce3a792c2f152619c10272e86052be3a8390/data/brent-daily.csv
  sha256: b5908edde7a195aca26d8bcc9993c38899fa579b0415796616a1469eee0d4dd4
  licence: public domain
  credit: "Brent spot price, US EIA"
uncertainty.txt:
  url: https://raw.githubusercontent.com/monibidindario/Structural_Analysis_of_US_Volatility_Regimes/c7a24eeb7e9470d6b642992565d86c419bc39205/DataSet.txt
  sha256: c3583d2a62dca48d85462da39b199e70c8e98067417bc8d6688c6f049aadac98
  licence: none stated
  credit: "Jurado, Ludvigson and Ng (2015); Ludvigson, Ma and Ng (2021); FRED"
fred_md.csv:
  url: https://raw.githubusercontent.com/geoluna/FactorModels/4859e5ba340de309d8fe19e24e90385aea355069/data/current.csv
  sha256: abfcbe01d8d77def26f2fe55e75612aa36d8d1eabe29fe6f7c0533a93ff9a8a9
  licence: none stated
  credit: "FRED-MD, McCracken and Ng (2016)"
caldara_kamps.mat:
  url: https://raw.githubusercontent.com/lcnnri/proxy_svar_stability_restrictions/aad414d4febafb7d4d0b2daf4a511edb67cef859/matlab/data/Fiscal/Caldara%20Kamps/DATASET_AG.mat
  sha256: bee753f296cffff9a21758bdae40ff1e1f9528d589f66d133459ce2cd9592284
  licence: MIT
  credit: "Caldara and Kamps (2017)"
gertler_karadi_var.csv:
  url: https://raw.githubusercontent.com/kvasilopoulos/var-codes/f90e0a4f8bc5b0f4aa464dc306807f235f9c990d/psvar-gk/ReprFiles_GK_2013-0329/data/VAR_data.csv
  sha256: ced363702b0dcb335437bb5b879107fb76a3183a8a9070d93bb30cad4194f046
  licence: CC-BY-4.0
  credit: "Gertler and Karadi (2015)"
  target: landmarks
gertler_karadi_surprises.csv:
  url: https://raw.githubusercontent.com/kvasilopoulos/var-codes/f90e0a4f8bc5b0f4aa464dc306807f235f9c990d/psvar-gk/ReprFiles_GK_2013-0329/data/factor_data.csv
  sha256: 751d7ac78010296ee272c40147d64751ded7b483886d7baa87ecf4fd7cadb246
  licence: CC-BY-4.0
  credit: "Gertler and Karadi (2015)"
  target: landmarks
mertens_ravn.xlsx:
  url: https://raw.githubusercontent.com/kvasilopoulos/var-codes/f90e0a4f8bc5b0f4aa464dc306807f235f9c990d/psvar-mr/MR_AER_DATASET.xlsx
  sha256: 34bf729616a8b8e0f873a3d8821b054eb3f85e441d3d7fc90f368601afd6ae91
  licence: none stated
  credit: "Mertens and Ravn (2013)"
  target: landmarks
kaenzig_var.mat:
  url: https://raw.githubusercontent.com/dkaenzig/replicationOilSupplyNews/b57b85bd3134bee7c0b880138aba03adcb648519/data/OilDataM.mat
  sha256: 7a6acbc4ecacb5de6db27bb7756f9b744e4d9f72bf62d4cc28c32b1881e653a7
  licence: CC0-1.0
  credit: "Känzig (2021)"
  target: landmarks
kaenzig_surprises.xlsx:
  url: https://raw.githubusercontent.com/dkaenzig/oilsupplynews/6c6b3f9deeab715b78636ea98644c65104673e73/oilSupplyNewsShocks_2017M12.xlsx
  sha256: f1721a1f6b5a6b78e0157993263455cd7e2a1bff079d2f5c1072673699d01f86
  licence: none stated
  credit: "Känzig (2021)"
  target: landmarks
ramey_zubairy.csv:
  url: https://raw.githubusercontent.com/cacoleman16/tsecon/9d5bed60131bb125a33ef674f8e92a55d94803eb/fixtures/ramey_zubairy.csv
  sha256: ea345d0dc0af231ac2ed998fb8617badb32bd342986b65f31be9b60eb916cce0
  licence: MIT or Apache-2.0; the authors state none
  credit: "Ramey and Zubairy (2018)"
  target: landmarks
eia_outlook.csv:
  url: https://raw.githubusercontent.com/nickysims123/WeatherVSGas/feb6cc7b4541a461cffac505e3d5926e99b36d34/USMonthlyEnergy.csv
  sha256: 3d48b41f9669fa3bb589a1e6dee9c785ff5e2d60607a8b9df74b3394c04f64dc
  licence: none stated; the data are in the public domain
  credit: "U.S. Energy Information Administration, Short-Term Energy Outlook"
  target: landmarks
